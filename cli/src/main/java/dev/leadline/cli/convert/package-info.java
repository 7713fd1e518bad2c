/** The convert command. */
package dev.leadline.cli.convert;
