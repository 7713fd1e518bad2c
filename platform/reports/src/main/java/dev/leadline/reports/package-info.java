/** What Leadline writes for people and programs to read: pages, drawings and result files. */
package dev.leadline.reports;
