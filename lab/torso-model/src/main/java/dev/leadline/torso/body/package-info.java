/** Bodies to solve in, made from parameters or from meshes, and places on their skin. */
package dev.leadline.torso.body;
