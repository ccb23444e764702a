/** Turns what generated code declares about a class into a placement and its destruction steps. */
@NullMarked
package dev.smartref.internal.intrusive;

import org.jspecify.annotations.NullMarked;
