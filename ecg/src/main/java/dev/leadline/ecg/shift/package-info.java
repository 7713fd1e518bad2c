/** Internal: notices that the electrodes may have moved. */
package dev.leadline.ecg.shift;
