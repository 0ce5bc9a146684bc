import requests

RATES_URL = "https://example.com/rates"


def fetch_rate(currency):
    return requests.get(RATES_URL, timeout=10).json()[currency]
