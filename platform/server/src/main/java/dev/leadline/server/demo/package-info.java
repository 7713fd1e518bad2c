/** What only the demo does beside a pipeline. */
package dev.leadline.server.demo;
