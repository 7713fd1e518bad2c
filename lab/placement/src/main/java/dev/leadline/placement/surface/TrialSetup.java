package dev.leadline.placement.surface;

import dev.leadline.placement.lans.GridSite;

/**
 * What the trials on a body surface share.
 *
 * @param topRowMetres how far above V1 and V2 the LANS grid's top row lies
 */
public record TrialSetup(SkinPotentials skin, ElectrodeNoise noise, double topRowMetres) {
  SeatedWearer wearer(long seed) {
    return new SeatedWearer(skin, noise, seed);
  }

  SkinSpot spot(GridSite site) {
    return SkinSpot.of(site, topRowMetres);
  }
}
