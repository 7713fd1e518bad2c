/** The alerting service: the life of an alert, from the rules' episodes to the topic. */
package dev.leadline.alerting;
