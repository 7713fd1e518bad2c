/** What every service shares: settings, health, metrics, start and stop. */
package dev.leadline.service;
