"""What tagging, phrases and linking share: the chart, its queries and valuation."""
