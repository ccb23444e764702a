/** Finds the resources in the value of an owned field. */
@NullMarked
package dev.smartref.internal.fields;

import org.jspecify.annotations.NullMarked;
