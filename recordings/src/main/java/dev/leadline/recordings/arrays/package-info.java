/**
 * Internal: files of named arrays, which are JSON and MATLAB. Both are read into a tree of maps,
 * lists, {@code double[]}, strings and doubles.
 */
package dev.leadline.recordings.arrays;
