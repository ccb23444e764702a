/**
 * Small whole jobs, each written with generated handles, with {@code SharedRef} and with a peer.
 */
@NullMarked
package dev.smartref.samples.bench.jobs;

import org.jspecify.annotations.NullMarked;
