package dev.leadline.ecg.filter;

import dev.leadline.ecg.Montage;
import java.util.stream.IntStream;

/**
 * A montage as arithmetic. Its signals are the channels that some lead uses: filtering is linear,
 * so the armband's six leads cost three filters.
 */
public final class Derivation {
  private final int[] channelOfSignal;
  private final int[][] signalsOfLead;
  private final float[][] weightsOfLead;

  public Derivation(Montage montage) {
    int leads = montage.leads().size();
    int[] used =
        IntStream.range(0, montage.channels().size())
            .filter(c -> IntStream.range(0, leads).anyMatch(lead -> montage.weight(lead, c) != 0))
            .toArray();
    channelOfSignal = used;
    signalsOfLead = new int[leads][];
    weightsOfLead = new float[leads][];
    for (int i = 0; i < leads; i++) {
      int lead = i;
      int[] signals =
          IntStream.range(0, used.length).filter(s -> montage.weight(lead, used[s]) != 0).toArray();
      signalsOfLead[lead] = signals;
      weightsOfLead[lead] = new float[signals.length];
      for (int term = 0; term < signals.length; term++) {
        weightsOfLead[lead][term] = (float) montage.weight(lead, used[signals[term]]);
      }
    }
  }

  public int signals() {
    return channelOfSignal.length;
  }

  public int leads() {
    return signalsOfLead.length;
  }

  public int channel(int signal) {
    return channelOfSignal[signal];
  }

  /** Returns how many signals a lead is made of. */
  public int terms(int lead) {
    return signalsOfLead[lead].length;
  }

  public int signal(int lead, int term) {
    return signalsOfLead[lead][term];
  }

  public float weight(int lead, int term) {
    return weightsOfLead[lead][term];
  }

  /** Returns whether a lead is one signal, as it is. */
  boolean isPlain(int lead) {
    return terms(lead) == 1 && weight(lead, 0) == 1;
  }
}
