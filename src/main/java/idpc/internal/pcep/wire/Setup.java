package idpc.internal.pcep.wire;

/** How a path is set up, and so how its route is written (RFC 8408). */
public enum Setup {
    RSVP_TE,
    SEGMENT_ROUTING
}
