package dev.leadline.simulator;

/**
 * What is wrong with a simulated device and its link.
 *
 * @param loss the share of packets that never arrive
 * @param damage the share of packets that arrive with one bit changed
 * @param drift how much faster than nominal the device samples, as a share
 * @param burstSeconds packets are kept back and sent together this often; 0 for at once
 */
public record Impairments(double loss, double damage, double drift, double burstSeconds) {
  public static final Impairments NONE = new Impairments(0, 0, 0, 0);
}
