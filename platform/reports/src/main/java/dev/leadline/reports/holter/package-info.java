/** The summary of a recording, and its Holter report. */
package dev.leadline.reports.holter;
