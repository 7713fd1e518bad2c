/** What moving an electrode does to a lead, and how to undo it. */
package dev.leadline.placement.displacement;
