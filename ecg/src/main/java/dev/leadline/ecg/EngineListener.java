package dev.leadline.ecg;

/** Receives the engine's results, on the thread that feeds it. It must not call the engine. */
public interface EngineListener {
  /** Takes a beat, a second's quality or another finding. */
  void finding(Finding finding);

  /**
   * Takes advice on a likely mistake in how the engine is fed, such as millivolts in place of
   * microvolts. Unless this is overridden, it goes to the platform's logger.
   */
  default void warning(String advice) {
    System.getLogger(Engine.class.getName()).log(System.Logger.Level.WARNING, advice);
  }

  /** Takes the rolling figures. */
  default void measurement(Measurement measurement) {}

  /**
   * Takes the next values of the derived, pre-filtered leads, before any finding that rests on
   * them. The arrays are reused, so copy what must be kept.
   *
   * @param firstValue the first value's position on a grid that starts at the stream's sample 0
   * @param rateHz that grid's rate, fixed for a stream: value n is at {@code n / rateHz} seconds
   * @param microvolts by lead, then by value; NaN where a lead has no signal
   */
  default void filtered(long firstValue, double rateHz, float[][] microvolts, int count) {}
}
