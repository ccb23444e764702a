/** The contract suite, whose tests each run on every kind of handle. They are in src/test. */
package dev.smartref.contract;
