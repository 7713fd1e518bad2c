package dev.leadline.placement.lans;

/**
 * How well a pair showed the heart, by the WFEES paper's three measures.
 *
 * @param snrDb of the wavelet-cleaned signal over what the clean-up removed
 * @param cvPercent the coefficient of variation of the QRS amplitude
 */
public record PairQuality(Pair pair, double snrDb, double qrsMicrovolts, double cvPercent) {}
