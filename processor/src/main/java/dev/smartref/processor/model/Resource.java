package dev.smartref.processor.model;

/** A generated file that goes beside the classes. */
public record Resource(String path, String text) {}
