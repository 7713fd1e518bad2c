package dev.leadline.placement.surface;

/**
 * What the trials on a body surface share.
 *
 * @param topRowMetres how far above V1 and V2 the LANS grid's top row lies
 */
public record Bench(Skin skin, Noise noise, double topRowMetres) {
  Wearer wearer(long seed) {
    return new Wearer(skin, noise, seed);
  }
}
