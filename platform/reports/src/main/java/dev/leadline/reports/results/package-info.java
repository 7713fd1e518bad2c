/** The analysis of a recording into a folder of result files. */
package dev.leadline.reports.results;
