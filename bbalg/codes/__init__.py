"""BB codes and their structure."""
