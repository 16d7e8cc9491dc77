"""Speed, start-up time, memory and link latency, measured on this machine."""
