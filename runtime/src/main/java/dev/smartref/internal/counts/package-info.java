/**
 * The counting algorithm, and the places other than an intrusive object where a count word sits.
 */
@NullMarked
package dev.smartref.internal.counts;

import org.jspecify.annotations.NullMarked;
