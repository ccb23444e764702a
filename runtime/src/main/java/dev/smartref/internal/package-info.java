/** Small tools for the packages below. Nothing here or there is API. */
@NullMarked
package dev.smartref.internal;

import org.jspecify.annotations.NullMarked;
