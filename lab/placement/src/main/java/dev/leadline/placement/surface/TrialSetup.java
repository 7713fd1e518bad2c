package dev.leadline.placement.surface;

/**
 * What the trials on a body surface share.
 *
 * @param topRowMetres how far above V1 and V2 the LANS grid's top row lies
 */
public record TrialSetup(Skin skin, ElectrodeNoise noise, double topRowMetres) {
  SeatedWearer wearer(long seed) {
    return new SeatedWearer(skin, noise, seed);
  }
}
