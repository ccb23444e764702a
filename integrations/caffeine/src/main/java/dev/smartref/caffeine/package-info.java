/** A cache that owns its values, and closes those that Caffeine evicts. */
@NullMarked
package dev.smartref.caffeine;

import org.jspecify.annotations.NullMarked;
