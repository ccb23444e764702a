package dev.smartref.processor.model;

/** A generated file that goes beside the classes. */
public record GeneratedFile(String path, String text) {}
