/** Who may connect: credentials, TLS, and the address that servers listen on. */
package dev.leadline.service.security;
