package io.aligateway.text;

import static java.util.Objects.requireNonNullElse;

import java.io.EOFException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Puts exceptions into words for people. */
public final class Failures {

    private Failures() {}

    /** The reason alone: the JDK's file exceptions give only the path as their message. */
    public static String describe(Throwable failure) {
        if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return describe(unchecked.getCause());
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof NotDirectoryException) {
            return "it is a file, and no folder";
        }
        if (failure instanceof EOFException && failure.getMessage() == null) {
            return "it is cut off";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException inTheWay) {
            return "the file " + inTheWay.getFile() + " is in the way";
        }
        return requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
    }
}
