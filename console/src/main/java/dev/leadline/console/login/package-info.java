/** Passwords in, sessions out. */
package dev.leadline.console.login;
