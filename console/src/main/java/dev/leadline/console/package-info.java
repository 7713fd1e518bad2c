/** The operator's web page and its HTTP API. */
package dev.leadline.console;
