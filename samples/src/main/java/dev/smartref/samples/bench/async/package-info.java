/** Queues, futures and caches of owners, beside their usual counterparts with Netty's counts. */
@NullMarked
package dev.smartref.samples.bench.async;

import org.jspecify.annotations.NullMarked;
