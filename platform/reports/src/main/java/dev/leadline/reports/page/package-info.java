/** The parts of any report: markup, drawings, charts and wording. */
package dev.leadline.reports.page;
