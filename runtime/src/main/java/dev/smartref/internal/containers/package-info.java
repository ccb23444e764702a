/** The insides of groups and maps, which own any number of things. */
@NullMarked
package dev.smartref.internal.containers;

import org.jspecify.annotations.NullMarked;
