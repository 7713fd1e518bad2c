/** The scalar-potential finite-difference method: currents in a voxel body give potentials. */
package dev.leadline.torso.solver;
