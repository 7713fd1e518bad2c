/** The commands that manage users, tokens and the certificate. */
package dev.leadline.cli.security;
