/** The comparison with other reference counters. */
@NullMarked
package dev.smartref.samples.bench;

import org.jspecify.annotations.NullMarked;
