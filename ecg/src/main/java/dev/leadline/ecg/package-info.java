/** The engine's interface: samples in; beats, measurements and findings out. */
package dev.leadline.ecg;
