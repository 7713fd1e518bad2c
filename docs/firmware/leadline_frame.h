/* An encoder for Leadline's device frame: see ../device-frame.md. C99, no allocation. Apache-2.0.
 *
 * Each function writes one frame to `out` and returns its length. */
#ifndef LEADLINE_FRAME_H
#define LEADLINE_FRAME_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Pass this as a count where a channel has no sample. */
#define LL_MISSING INT32_MIN
#define LL_BATTERY_UNKNOWN 255

/* Room for a frame. `text` is the bytes of id, profile, channel names and token together. */
#define LL_HELLO_BYTES(channels, text) (53 + 5 * (channels) + (text))
#define LL_SAMPLES_BYTES(channels, bits, instants) (18 + ((channels) * (bits) * (instants) + 7) / 8)
#define LL_END_BYTES 26

typedef struct {
  const char *device_id;
  const char *profile;
  const char *const *channel_names;
  uint64_t stream; /* random, and new whenever the index starts again */
  uint32_t rate_microhertz;
  float microvolts_per_count;
  uint8_t bits; /* 10, 16, 24 or 32 */
  uint8_t channels;
  uint8_t resends; /* 1 if samples are kept until they are acknowledged */
  const char *token; /* from `leadline device add`, or NULL */
} ll_device;

static inline uint8_t *ll_put(uint8_t *at, uint64_t value, int bytes) {
  for (; bytes > 0; bytes--, value >>= 8) *at++ = (uint8_t)value;
  return at;
}

static inline uint8_t *ll_put_text(uint8_t *at, const char *text) {
  uint8_t length = (uint8_t)strlen(text);
  *at++ = length;
  memcpy(at, text, length);
  return at + length;
}

/* Puts the envelope round a payload that lies from out + 6 to end. */
static inline size_t ll_seal(uint8_t *out, uint8_t type, uint8_t *end) {
  uint32_t crc = 0xFFFFFFFFu;
  out[0] = 0xEC;
  out[1] = 0x61;
  out[2] = type;
  ll_put(out + 3, (uint64_t)(end - out - 6), 2);
  out[5] = (uint8_t) ~(out[2] + out[3] + out[4]);
  for (const uint8_t *at = out + 2; at < end; at++) {
    crc ^= *at;
    for (int bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xEDB88320u : 0);
  }
  return (size_t)(ll_put(end, ~crc, 4) - out);
}

static inline size_t ll_hello(uint8_t *out, const ll_device *device, uint64_t oldest_index,
                              uint64_t next_index) {
  uint8_t *at = out + 6;
  uint32_t scale;
  memcpy(&scale, &device->microvolts_per_count, sizeof scale);
  *at++ = 1; /* version */
  *at++ = device->resends;
  at = ll_put(at, device->stream, 8);
  at = ll_put(at, oldest_index, 8);
  at = ll_put(at, next_index, 8);
  at = ll_put(at, 0, 8); /* a live clock */
  at = ll_put(at, device->rate_microhertz, 4);
  *at++ = device->bits;
  *at++ = device->channels;
  at = ll_put_text(at, device->device_id);
  at = ll_put_text(at, device->profile);
  for (int c = 0; c < device->channels; c++) {
    at = ll_put_text(ll_put(at, scale, 4), device->channel_names[c]);
  }
  if (device->token) at = ll_put_text(at, device->token);
  return ll_seal(out, 0x01, at);
}

/* `counts` holds all channels of one instant, then of the next: at most 2,040 bytes when packed. */
static inline size_t ll_samples(uint8_t *out, const ll_device *device, uint64_t first_index,
                                uint16_t lead_off, uint8_t battery_percent, const int32_t *counts,
                                size_t instants) {
  const int32_t largest = INT32_MAX >> (32 - device->bits);
  uint8_t *at = out + 6;
  uint64_t waiting = 0;
  int waiting_bits = 0;
  *at++ = (uint8_t)device->stream;
  at = ll_put(at, first_index, 4);
  at = ll_put(at, lead_off, 2);
  *at++ = battery_percent;
  for (size_t i = 0; i < instants * device->channels; i++) {
    int32_t count = counts[i] == LL_MISSING ? -largest - 1
                    : counts[i] > largest   ? largest
                    : counts[i] < -largest  ? -largest
                                            : counts[i];
    waiting |= (uint64_t)((uint32_t)count & (UINT32_MAX >> (32 - device->bits))) << waiting_bits;
    for (waiting_bits += device->bits; waiting_bits >= 8; waiting_bits -= 8, waiting >>= 8) {
      *at++ = (uint8_t)waiting;
    }
  }
  if (waiting_bits > 0) *at++ = (uint8_t)waiting;
  return ll_seal(out, 0x02, at);
}

static inline size_t ll_end(uint8_t *out, const ll_device *device, uint64_t end_index) {
  return ll_seal(out, 0x03, ll_put(ll_put(out + 6, device->stream, 8), end_index, 8));
}

#endif
