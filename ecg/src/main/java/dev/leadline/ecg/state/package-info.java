/** Internal: saving and restoring state, exactly. */
package dev.leadline.ecg.state;
