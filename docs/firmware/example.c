/* Writes the device's test vectors of ../device-frame.md to standard output.
 *
 *   cc -std=c99 example.c -o example && ./example | od -An -tx1 */
#include <stdio.h>

#include "leadline_frame.h"

int main(void) {
  static const char *const names[] = {"A", "B"};
  static const int32_t counts[] = {1, -1, 511, LL_MISSING};
  static const uint8_t widths[] = {10, 16, 24, 32};
  ll_device device = {.device_id = "p1",
                      .profile = "demo",
                      .channel_names = names,
                      .stream = 0x1122334455667788,
                      .rate_microhertz = 200000000,
                      .microvolts_per_count = 4,
                      .bits = 10,
                      .channels = 2,
                      .resends = 1};
  uint8_t hello[LL_HELLO_BYTES(2, sizeof "p1demoAB" - 1)];
  uint8_t samples[LL_SAMPLES_BYTES(2, 32, 2)];
  uint8_t end[LL_END_BYTES];

  fwrite(hello, 1, ll_hello(hello, &device, 0, 2), stdout);
  /* A real device keeps to the one width that its hello gives. */
  for (size_t i = 0; i < sizeof widths; i++) {
    device.bits = widths[i];
    fwrite(samples, 1, ll_samples(samples, &device, 0, 0x2, 87, counts, 2), stdout);
  }
  fwrite(end, 1, ll_end(end, &device, 2), stdout);
  return 0;
}
