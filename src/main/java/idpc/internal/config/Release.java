package idpc.internal.config;

import static java.util.Objects.requireNonNullElse;

/** The release that is running. */
public final class Release {
    /** As the jar's manifest gives it. */
    public static final String VERSION =
            requireNonNullElse(Release.class.getPackage().getImplementationVersion(), "(unpackaged)");

    private Release() {}
}
