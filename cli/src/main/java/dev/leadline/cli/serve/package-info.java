/** The commands that run the pipeline: whole in one process, or a service at a time. */
package dev.leadline.cli.serve;
