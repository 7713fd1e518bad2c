/** The figures of a whole recording, and the Holter-style page that shows them. */
package dev.leadline.cli.report;
