/** Who did what, and when. */
package dev.leadline.console.audit;
