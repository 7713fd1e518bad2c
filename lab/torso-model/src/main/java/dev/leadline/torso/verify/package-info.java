/** Checks the solver against an analytic answer, itself and a baseline. */
package dev.leadline.torso.verify;
