/** Internal: finding and labelling beats. */
package dev.leadline.ecg.qrs;
