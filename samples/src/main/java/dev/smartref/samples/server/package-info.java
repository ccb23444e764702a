/**
 * A small file server on Netty. A client sends a file's name and a line end. It gets the size as a
 * {@code long}, or -1, and then the bytes. The server then closes the connection.
 */
@NullMarked
package dev.smartref.samples.server;

import org.jspecify.annotations.NullMarked;
