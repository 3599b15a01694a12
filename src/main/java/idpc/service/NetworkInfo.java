package idpc.service;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import idpc.format.ReadOptions;
import idpc.result.NetworkSummary;

/** A stored network, as the API describes it. */
public record NetworkInfo(String id, @JsonUnwrapped NetworkSummary summary, ReadOptions options, String createdAt) {}
