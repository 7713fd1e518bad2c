/** Delivery of alerts to other systems, as signed HTTP requests. */
package dev.leadline.alerting.webhook;
