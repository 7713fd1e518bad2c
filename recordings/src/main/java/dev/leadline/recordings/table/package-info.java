/** Internal: tables of samples, as delimited text or a spreadsheet. */
package dev.leadline.recordings.table;
