package dev.leadline.ecg.rhythm;

/**
 * Makes one verdict of two opinions. The model of the wave's features knows the wearer's usual beat
 * and the labels, so it finds short and slow runs. The lead reader is far harder to fool with
 * noise, so it counts for more as the noise rises.
 */
final class VerdictBlend {
  /** The reader's share of the opinion: on a clean lead, on a half-hidden one, and on VF. */
  private static final float CLEAN_SHARE = 0.3f;

  private static final float NOISY_SHARE = 0.7f;
  private static final float FIBRILLATION_SHARE = 0.6f;

  /**
   * A lead with these log-odds of being hidden is clean. Noise counts from there to 1 at even odds.
   */
  private static final float CLEAN_LOG_ODDS = -4;

  private static final float MOST_NOISE = 1.25f;

  /**
   * Log-odds for a tachycardia: always, against it for each unit of noise, and for two clear leads.
   */
  private static final float LEANING = 0.3f;

  private static final float NOISE_PENALTY = 2;
  private static final float TWO_LEADS_CREDIT = 1.2f;
  private static final float CLEAR_LOG_ODDS = -3;

  private float weights;
  private float ventricular;
  private float fibrillation;
  private float leastHidden = Float.MAX_VALUE;
  private int clearLeads;

  /** Takes the reader's log-odds on one lead. */
  void add(float leadVentricular, float leadFibrillation, float hidden) {
    float weight = JudgedLeads.weight(hidden);
    weights += weight;
    ventricular += weight * leadVentricular;
    fibrillation += weight * leadFibrillation;
    leastHidden = Math.min(leastHidden, hidden);
    clearLeads += hidden < CLEAR_LOG_ODDS ? 1 : 0;
  }

  /**
   * Returns the verdict, given the model's log-odds of any ventricular rhythm and of fibrillation.
   */
  Verdict with(float[] model, double endSeconds, double rateBpm) {
    float noise = Math.max(0, Math.min(MOST_NOISE, 1 - leastHidden / CLEAN_LOG_ODDS));
    float share = CLEAN_SHARE + (NOISY_SHARE - CLEAN_SHARE) * Math.min(1, noise);
    float leaning = LEANING - NOISE_PENALTY * noise + (clearLeads > 1 ? TWO_LEADS_CREDIT : 0);
    return new Verdict(
        endSeconds,
        (1 - share) * model[0] + share * ventricular / weights + leaning,
        (1 - FIBRILLATION_SHARE) * model[1] + FIBRILLATION_SHARE * fibrillation / weights,
        rateBpm);
  }
}
